"""The angles that every chapter shares. Inside an expression they are in radians."""

import sympy as sp

phi, delta, beta, gamma, omega, omega_s = sp.symbols(
    "phi delta beta gamma omega omega_s", real=True
)

# The order in which the lectures write them in a product.
ANGLES = phi, delta, beta, gamma, omega, omega_s
