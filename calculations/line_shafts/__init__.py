"""Torsionally stiff line shafts with metal bellows. R+W, model range ZA / ZAE."""
