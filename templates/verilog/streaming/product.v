// The product of two elements, one of which is given as its matrix, row by row. This is Mastrovito's
// multiplier, and many of them can share one matrix.
module @name@_product (
  input wire [@matrix_top@:0] matrix,
  input wire [@symbol_top@:0] x,
  output wire [@symbol_top@:0] y
);
  localparam M = @m@;

  genvar i;
  generate
    for (i = 0; i < M; i = i + 1) begin : rows
      assign y[i] = ^(matrix[i*M +: M] & x);
    end
  endgenerate
endmodule
