"""PolyAML (Dantas, Walker, Washburn and Weirich, ICFP 2005): ML with polymorphic advice, woven at run time."""
