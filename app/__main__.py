from fuzzymorph.cli import main

raise SystemExit(main())
