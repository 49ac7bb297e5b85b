"""Small IFC buildings, each made by a script, and the kit that writes them."""
