from gause._cli import main

raise SystemExit(main())
