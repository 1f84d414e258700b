\ Problem name: features
Maximize
 gain: 3 * x[-1] + 2.5e-1 flow(a,b) - 1/3 z + 4 constant
Subject To
 1st: x[-1] + z >= 2
 1st_upper: x[-1] + z <= 5
 \ lpkit: the upper limit of the row above
 7 >= flow(a,b) − z + 1
 c3: -inf <= x[-1] + flow(a,b) <= 1e30
 empty: >= -1
 bounds + z ≤ 9
Bounds
 -inf <= z <= 4
 3 >= x[-1]
 bounds free
 constant = 1
 \ lpkit: the objective's constant
Semi-continuous
Binaries
 y
End
