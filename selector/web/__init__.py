"""What every page needs: language, templates, rate limits, the operator and downloads."""
