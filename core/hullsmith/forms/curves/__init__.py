"""The curves method (Appel 2023): the designer sets the area, waterline and keel curves."""
