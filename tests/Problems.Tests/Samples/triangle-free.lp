\ The most edges on 4 vertices without a triangle, less the largest degree.
Maximize
 edges: 2 y_1_2 + 2 y_1_3 + 2 y_1_4 + 2 y_2_3 + 2 y_2_4 + 2 y_3_4 - top + 1
Subject To
 t123: y_1_2 + y_1_3 + y_2_3 <= 2
 t124: 0.5 y_1_2 + 0.5 y_1_4 + 0.5 y_2_4 <= 1.25
 t134: - y_1_3 - y_1_4 - y_3_4 >= -2
 t234: 1e1 y_2_3 + 10 y_2_4
   + 10y_3_4 =< 20
 d1: y_1_2 + y_1_3 + y_1_4 - d_1 = 0
 d2: y_1_2 + y_2_3 + y_2_4 - d_2 = 0
 d3: y_1_3 + y_2_3 + y_3_4 - d_3 = 0
 d4: y_1_4 + y_2_4 + y_3_4 - d_4 = 0
 d_1 - top <= 0
 top - d_2 >= 0
 -3 <= d_3 - top <= 0
 d_4 - top + 1 <= 1
Bounds
 d_1 <= 3
 0 <= d_2 <= 3
 3 >= d_3
 d_4 <= 3.5
 top <= 3
Binaries
 y_1_2 y_1_3 y_1_4 y_2_3 y_2_4 y_3_4
Generals
 d_1 d_2 d_3 d_4 top
End
