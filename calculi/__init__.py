"""The related languages: PolyAML, MinAML and Monascheme's weaver."""
