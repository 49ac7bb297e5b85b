"""Plain geometry on numpy and shapely, in metres. It knows nothing of IFC or of the standards."""
