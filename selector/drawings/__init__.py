"""SVG made on the server, the same on the page and in the PDF."""
