"""One module for each page or group of routes; `selector/urls.py` says which."""
