NAME
 XL oven1     day1
ENDATA
