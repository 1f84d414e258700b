\ Problem name: first
Maximize
 gain: 3 x + 2 y - 1/3 z + 5 constant
Subject To
 room: x + y >= 1
 room_upper: x + y <= 4
 \ lpkit: the upper limit of the row above
 mix: x + 3 y - z <= 6.5
Bounds
 0 <= x <= 3
 -1 <= z
 constant = 1
 \ lpkit: the objective's constant
End
