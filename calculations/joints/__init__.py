"""Ball joints, DIN 808 joints and ELBE's precision joints."""
