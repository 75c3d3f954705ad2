"""The benchmark: ratios against a bare Django template view on the same server."""
