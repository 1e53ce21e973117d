* One or two of the three points, and a bonus that two of them unlock.
NAME          points
OBJSENSE
    MAX
ROWS
 N  gain
 G  some
 E  link
COLUMNS
    M1        'MARKER'                 'INTORG'
    y_1       gain                 1   some                 1
    y_1       link               0.5   $ half a point
    y_2       gain                 1   some                 1
    y_2       link               0.5
    y_3       gain                 1   some                 1
    y_3       link               0.5
    M2        'MARKER'                 'INTEND'
    bonus     gain                 3   link                -1
RHS
    rhs       some                 1   gain                -4
RANGES
    range     some                 1   link               0.5
BOUNDS
 BV bound     y_1
 UP bound     y_2                  1
 UP bound     y_3                  1
 UI bound     bonus                7
ENDATA
