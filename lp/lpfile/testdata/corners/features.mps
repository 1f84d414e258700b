* Fixed format, with blank names and comments
NAME          FEATURES
OBJSENSE MAX
ROWS
 N  net gain
 E  day 1     $ a comment
 E  RHS
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    oven 1    net gain           1/3   day 1             1D+2
              RHS                 -1
    MARKER    'MARKER'                 'INTEND'
    BOUNDS    RHS                  0   $ empty column
RHS
              day 1                4   net gain            -2
RANGES
              day 1             -inf   RHS                  3
BOUNDS
 MI           oven 1           -1e30
 BV           BOUNDS
ENDATA
