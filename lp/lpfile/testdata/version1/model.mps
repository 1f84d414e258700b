NAME          first
OBJSENSE
    MAX
ROWS
 N  gain
 G  room
 L  mix
COLUMNS
    x         gain                 3
    x         room                 1
    x         mix                  1
    y         gain                 2
    y         room                 1
    y         mix                  3
    z         gain              -1/3
    z         mix                 -1
RHS
    RHS       gain                -5
    RHS       room                 1
    RHS       mix                6.5
RANGES
    RNG       room                 3
BOUNDS
 UP BND       x                    3
 LO BND       z                   -1
ENDATA
