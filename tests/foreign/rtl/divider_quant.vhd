-- An exact quantizer, with the signed arithmetic that GHDL 2 gets wrong in Verilog.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity Divider_Quant is
  generic (SCALE : positive := 1);
  port (
    CLK_I, RST_I, in_valid_i : in  std_logic;
    in_data_i                : in  signed(14 downto 0);
    in_comp_i                : in  unsigned(1 downto 0);
    table_addr_o             : out unsigned(6 downto 0);
    table_data_i             : in  unsigned(7 downto 0);
    out_valid_o              : out std_logic;
    out_data_o               : out signed(11 downto 0));
end;

architecture rtl of Divider_Quant is
  signal index      : unsigned(5 downto 0);
  signal input, step : signed(15 downto 0);
begin
  with in_comp_i select table_addr_o <= '0' & index when "00", '1' & index when others;
  step       <= to_signed(SCALE * to_integer(table_data_i), 16);
  out_data_o <= resize((input + shift_right(-step, 1)) / step, 12) when input < 0 else
                resize((input + shift_right(step, 1)) / step, 12);

  process (clk_i) begin
    if rising_edge(clk_i) then
      input       <= resize(in_data_i, 16);
      out_valid_o <= in_valid_i and not rst_i;
      if rst_i then
        index <= (others => '0');
      elsif in_valid_i then
        index <= index + 1;
      end if;
    end if;
  end process;
end;
