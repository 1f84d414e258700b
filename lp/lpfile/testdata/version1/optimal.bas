NAME          first
 UL x         _dummy_
 XU y         room
 XU z         mix
ENDATA
