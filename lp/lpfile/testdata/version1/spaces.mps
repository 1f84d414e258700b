NAME
ROWS
 N  cost
 G  day 1
COLUMNS
    oven 1    cost                 2
    oven 1    day 1                1
RHS
    RHS       day 1                3
ENDATA
