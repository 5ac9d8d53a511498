// Some steps of Berlekamp and Massey's algorithm, in Sarwate and Shanbhag's form RiBM. Cell 0 of delta
// is the discrepancy, and each step is
//
//   delta[i] = gamma * delta[i+1] + delta[0] * theta[i]
//   theta[i] = delta[i+1], and gamma = delta[0], if the locator's length grows
//
// A step takes PHASES clocks. Each works on the lowest LANES cells, and rotates them to the top.
module @name@_solver #(
  parameter FIRST_STEP = 0,
  parameter END_STEP = 1
) (
  input wire clk,
  input wire rst,
  input wire advance,
  input wire in_valid,
  input wire [@cells_top@:0] in_delta,
  input wire [@cells_top@:0] in_theta,
  input wire [@symbol_top@:0] in_gamma,
  input wire [@length_top@:0] in_length,
  output wire out_valid,  // on the last clock of the last step, which may load the next word too
  output wire [@cells_top@:0] out_delta,
  output wire [@cells_top@:0] out_theta,
  output wire [@symbol_top@:0] out_gamma,
  output wire [@length_top@:0] out_length
);
  localparam M = @m@;
  localparam LENGTH_BITS = @length_bits@;
  localparam LANES = @solver_lanes@;
  localparam PHASES = @phases@;
  localparam CELLS = LANES * PHASES;

  reg [CELLS*M-1:0] delta, theta;
  reg [M-1:0] gamma;
  reg [LENGTH_BITS-1:0] length, step;
  reg [$clog2(PHASES+1)-1:0] phase;
  reg is_busy;

  wire [M-1:0] discrepancy = delta[M-1:0];
  wire grows = discrepancy != 0 && length <= step >> 1;
  wire ends_step = PHASES == 1 || phase == PHASES - 1;
  wire [LENGTH_BITS-1:0] next_step = step + 1;

  assign out_valid = is_busy && ends_step && next_step == END_STEP[LENGTH_BITS-1:0];
  assign out_gamma = grows ? discrepancy : gamma;
  assign out_length = grows ? next_step - length : length;

  wire [M*M-1:0] times_gamma, times_discrepancy;
  @name@_factor gamma_factor (.x(gamma), .y(times_gamma));
  @name@_factor discrepancy_factor (.x(discrepancy), .y(times_discrepancy));

  wire [LANES*M-1:0] new_delta, new_theta;
  genvar first, i;
  generate
    // Tools limit the turns of one loop, so a very long one is taken in groups.
    for (first = 0; first < LANES; first = first + 512) begin : groups
      for (i = first; i < first + 512 && i < LANES; i = i + 1) begin : lanes
        // Above the top cell is zero, where the rotation has put this step's first result.
        wire [M-1:0] above = ends_step && i == LANES - 1 ? {M{1'b0}} : delta[(i+1)%CELLS*M +: M];
        wire [M-1:0] scaled, correction;
        @name@_product scale (.matrix(times_gamma), .x(above), .y(scaled));
        @name@_product correct (.matrix(times_discrepancy), .x(theta[i*M +: M]), .y(correction));
        assign new_delta[i*M +: M] = scaled ^ correction;
        assign new_theta[i*M +: M] = grows ? above : theta[i*M +: M];
      end
    end
  endgenerate

  // The rotation: new cells come in at the top, and those that they replace drop out at the bottom.
  wire [LANES*M-1:0] unused_delta, unused_theta;
  assign {out_delta, unused_delta} = {new_delta, delta};
  assign {out_theta, unused_theta} = {new_theta, theta};

  always @(posedge clk) begin
    if (advance) begin
      is_busy <= in_valid || is_busy && !out_valid;
      if (in_valid) begin
        delta <= in_delta;
        theta <= in_theta;
        gamma <= in_gamma;
        length <= in_length;
        step <= FIRST_STEP[LENGTH_BITS-1:0];
        phase <= 0;
      end else if (is_busy) begin
        // The discrepancy stays for the whole step.
        delta[CELLS*M-1:M] <= out_delta[CELLS*M-1:M];
        theta <= out_theta;
        phase <= ends_step ? 0 : phase + 1;
        if (ends_step) begin
          delta[M-1:0] <= out_delta[M-1:0];
          gamma <= out_gamma;
          length <= out_length;
          step <= next_step;
        end
      end
    end
    if (rst) is_busy <= 0;
  end
endmodule
