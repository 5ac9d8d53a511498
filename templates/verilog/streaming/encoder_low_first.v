// The parity is sent first, so the message waits in a delay line until its remainder is known. It
// comes lowest coefficient first, so Horner's rule runs backwards: each step divides by z^SYMBOLS.
module @name@ (
  input wire clk,
  input wire rst,  // synchronous, active high
  input wire [@beat_top@:0] s_axis_tdata,
  input wire s_axis_tvalid,
  output wire s_axis_tready,
  input wire s_axis_tlast,
  output reg [@beat_top@:0] m_axis_tdata,
  output reg m_axis_tvalid,
  input wire m_axis_tready,
  output reg m_axis_tlast
);
  localparam M = @m@;  // bits in a symbol
  localparam SYMBOLS = @symbols@;  // in a beat
  localparam PARITY = @parity@;

  wire advance = !m_axis_tvalid || m_axis_tready;

  wire [SYMBOLS*M-1:0] beat;
  wire valid, is_first, is_last, unused_ends_packet, unused_is_filler;
  @name@_framer framer (
    .clk(clk), .rst(rst), .advance(advance),
    .s_axis_tdata(s_axis_tdata), .s_axis_tvalid(s_axis_tvalid),
    .s_axis_tready(s_axis_tready), .s_axis_tlast(s_axis_tlast),
    .valid(valid), .beat(beat), .is_first(is_first), .ends_packet(unused_ends_packet),
    .is_last(is_last), .is_filler(unused_is_filler)
  );

  reg [PARITY*M-1:0] remainder;  // the lowest coefficient is in the low bits
  wire [SYMBOLS*M-1:0] head;  // the symbols that the next step shifts out
  wire [PARITY*M-1:0] tail;  // and the rest, shifted
  assign {tail, head} = is_first ? 0 : {{SYMBOLS*M{1'b0}}, remainder};

  wire [PARITY*M-1:0] reduced;
  @name@_reduction reduction (.x({head, beat}), .y(reduced));

  wire [SYMBOLS*M-1:0] delayed;
  wire delayed_valid, delayed_is_last, unused_is_reading;
  @name@_delay delay (
    .clk(clk), .rst(rst), .advance(advance),
    .write(valid), .written(beat), .start(valid && is_last), .is_reading(unused_is_reading),
    .valid(delayed_valid), .beat(delayed), .is_last(delayed_is_last)
  );

  // The next symbols to send: at first the parity, which the message pushes out.
  reg [PARITY*M-1:0] queue;
  reg is_divided;
  always @(posedge clk) begin
    if (advance) begin
      if (valid) remainder <= tail ^ reduced;
      is_divided <= valid && is_last;

      if (delayed_valid) {queue, m_axis_tdata} <= {delayed, queue};
      if (is_divided) queue <= remainder;
      m_axis_tvalid <= delayed_valid;
      m_axis_tlast <= delayed_is_last;
    end
    if (rst) begin
      is_divided <= 0;
      m_axis_tvalid <= 0;
    end
  end
endmodule
