"""`python -m aspectfun`"""

from aspectfun.cli.main import main

raise SystemExit(main())
