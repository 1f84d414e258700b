NAME
 XL oven 1    day 1
ENDATA
