module @name@ (
  input wire clk,
  input wire rst,  // synchronous, active high
  input wire [@beat_top@:0] s_axis_tdata,
  input wire s_axis_tvalid,
  output wire s_axis_tready,
  input wire s_axis_tlast,
  output reg [@crc_top@:0] crc,
  output reg crc_valid  // high for one clock after each packet
);
  localparam [@crc_top@:0] XOROUT = @xorout@;
  localparam [@crc_top@:0] OF_NO_BYTES = @empty@;

  // The CRC of the packet so far. Kept with XOROUT in it, it needs no inverters on the way out.
  reg [@crc_top@:0] running;
  wire [@crc_top@:0] remainder;
  @name@_update update (.x({s_axis_tdata, running ^ XOROUT}), .y(remainder));

  assign s_axis_tready = !rst;
  wire ends_packet = s_axis_tready && s_axis_tvalid && s_axis_tlast;

  always @(posedge clk) begin
    if (rst || ends_packet) running <= OF_NO_BYTES;
    else if (s_axis_tvalid) running <= remainder ^ XOROUT;

    if (ends_packet) crc <= remainder ^ XOROUT;
    crc_valid <= ends_packet;
  end
endmodule
