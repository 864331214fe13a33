"""The nonlinear stress field: cracked concrete and yielding steel, followed to the peak load."""
