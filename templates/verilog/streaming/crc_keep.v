// The bytes that s_axis_tkeep leaves out are taken as zeros. Each of those multiplies the remainder by
// x^8, which a pipeline then undoes: stage i takes back 2^i bytes if bit i of their count is set.
module @name@ (
  input wire clk,
  input wire rst,  // synchronous, active high
  input wire [@beat_top@:0] s_axis_tdata,
  input wire [@keep_top@:0] s_axis_tkeep,  // read only with s_axis_tlast; its ones are the low bits
  input wire s_axis_tvalid,
  output wire s_axis_tready,
  input wire s_axis_tlast,
  output wire [@crc_top@:0] crc,
  output wire crc_valid  // high for one clock after each packet
);
  localparam WIDTH = @crc_bits@;
  localparam BYTES = @bytes@;
  localparam STAGES = @stages@;
  localparam [WIDTH-1:0] XOROUT = @xorout@;
  localparam [WIDTH-1:0] OF_NO_BYTES = @empty@;
  // Where the count cannot reach BYTES, a last beat with no byte is skipped, and its count is zero.
  localparam SKIPS_EMPTY_BEATS = BYTES == 2 ** STAGES;

  assign s_axis_tready = !rst;

  // The ones of s_axis_tkeep end in one place, which gives the count with no adder.
  wire [BYTES:0] keep = {s_axis_tkeep, 1'b1};
  reg [STAGES-1:0] left_out;
  integer count;
  always @* begin
    left_out = 0;
    for (count = 1; count <= BYTES; count = count + 1)
      if (keep[BYTES-count] && !keep[BYTES-count+1]) left_out = left_out | count[STAGES-1:0];
  end

  reg [8*BYTES-1:0] beat;
  reg [STAGES-1:0] padding;
  reg beat_valid, ends_packet, is_skipped;
  integer lane;
  always @(posedge clk) begin
    for (lane = 0; lane < BYTES; lane = lane + 1)
      beat[8*lane +: 8] <= s_axis_tlast && !s_axis_tkeep[lane] ? 8'd0 : s_axis_tdata[8*lane +: 8];
    padding <= left_out;
    is_skipped <= SKIPS_EMPTY_BEATS && !s_axis_tkeep[0];
    beat_valid <= !rst && s_axis_tvalid;
    ends_packet <= !rst && s_axis_tvalid && s_axis_tlast;
  end

  // The CRC of the packet so far. Kept with XOROUT in it, it needs no inverters on the way out.
  reg [WIDTH-1:0] running;
  wire [WIDTH-1:0] remainder;
  @name@_update update (.x({beat, running ^ XOROUT}), .y(remainder));
  always @(posedge clk)
    if (rst || ends_packet) running <= OF_NO_BYTES;
    else if (beat_valid) running <= remainder ^ XOROUT;

  // Entry i of each is the input of stage i. A count loses its low bit in each stage.
  reg [(STAGES+1)*WIDTH-1:0] padded;
  reg [STAGES*STAGES-1:0] counts;
  reg [STAGES:0] valid;
  wire [STAGES*WIDTH-1:0] rewound;
  @name@_rewind rewind (.x(padded[STAGES*WIDTH-1:0] ^ {STAGES{XOROUT}}), .y(rewound));

  integer stage;
  always @(posedge clk) begin
    valid <= rst ? 0 : {valid[STAGES-1:0], ends_packet};
    if (ends_packet) padded[0 +: WIDTH] <= is_skipped ? running : remainder ^ XOROUT;
    for (stage = 0; stage < STAGES; stage = stage + 1)
      if (valid[stage] && !rst)
        padded[(stage+1)*WIDTH +: WIDTH] <=
          counts[stage*STAGES] ? rewound[stage*WIDTH +: WIDTH] ^ XOROUT : padded[stage*WIDTH +: WIDTH];

    counts[0 +: STAGES] <= padding;
    for (stage = 1; stage < STAGES; stage = stage + 1)
      counts[stage*STAGES +: STAGES] <= counts[(stage-1)*STAGES +: STAGES] >> 1;
  end

  assign crc = padded[STAGES*WIDTH +: WIDTH];
  assign crc_valid = valid[STAGES];
endmodule
