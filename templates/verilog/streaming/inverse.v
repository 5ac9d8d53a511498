// The inverse of each element, as a read-only memory.
module @name@_inverse (
  input wire clk,
  input wire enable,
  input wire [@symbol_top@:0] x,
  output reg [@symbol_top@:0] y
);
  always @(posedge clk)
    if (enable)
      case (x)
@inverses@
        default: y <= 0;
      endcase
endmodule
