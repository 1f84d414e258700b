Minimize
 n + 1e-20 größe + 0 x[1] + 0 fixed + 0 unused
Subject To
 eq: n - größe = 2
 open: x[1] + fixed <= 1e30
 empty: 0 n >= -1
Bounds
 größe free
 -inf <= x[1] <= -2
 fixed = 7
Generals
 n
End
