NAME
ROWS
 N  obj
 E  eq
 L  open
 G  empty
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    n         obj                  1
    n         eq                   1
    MARKER    'MARKER'                 'INTEND'
    größe   obj              1e-20
    größe   eq                  -1
    x[1]      open                 1
    fixed     open                 1
    unused    obj                  0
RHS
    RHS       eq                   2
    RHS       open              1e30
    RHS       empty               -1
BOUNDS
 PL BND       n
 FR BND       größe
 MI BND       x[1]
 UP BND       x[1]                -2
 FX BND       fixed                7
ENDATA
