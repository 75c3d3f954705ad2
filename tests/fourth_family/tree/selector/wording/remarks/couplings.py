TEXTS = {"loses_grip": "It loses its grip at %(limit_nm)s."}
CHECKS = {"grip": ("Grip", "nm")}
