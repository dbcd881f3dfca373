from hullsmith.cli.app import main

main()
