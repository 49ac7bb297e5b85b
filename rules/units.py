"""The units inside Estribo are m, kN, kPa, kg and radians. Multiply to enter them, divide to leave."""

import math

MM = 1e-3
CM = 1e-2
CM2 = 1e-4
MPA = 1e3
DEGREE = math.pi / 180
PERCENT = 1e-2
KGF = 9.80665e-3
