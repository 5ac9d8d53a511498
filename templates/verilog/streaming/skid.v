// The output register, and a spare one for the beat that is already on its way when the output is held
// up. So `in_ready` comes from a flip-flop, however much it drives.
module @name@_skid (
  input wire clk,
  input wire rst,
  input wire in_valid,
  output reg in_ready,
  input wire [@result_top@:0] in_data,
  output reg out_valid,
  input wire out_ready,
  output reg [@result_top@:0] out_data
);
  reg [@result_top@:0] spare;  // it holds a beat while `in_ready` is low

  always @(posedge clk) begin
    if (in_ready) spare <= in_data;
    if (!out_valid || out_ready) begin
      out_data <= in_ready ? in_data : spare;
      out_valid <= in_valid || !in_ready;
      in_ready <= 1;
    end else if (in_valid) begin
      in_ready <= 0;
    end
    if (rst) begin
      out_valid <= 0;
      in_ready <= 1;
    end
  end
endmodule
