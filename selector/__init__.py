"""The public pages, drawings, data sheets and the JSON API."""
