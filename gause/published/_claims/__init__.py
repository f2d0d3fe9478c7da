"""The claims, a module to a chapter. Each module has a list CLAIMS."""
