-- Every construct that needs a mend in vhdl_to_verilog.py, and their neighbours, on random operands.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity operators is
  port (clk : in std_logic; output : out std_logic_vector(235 downto 0));
end;

architecture rtl of operators is
  type words is array (natural range <>) of signed(11 downto 0);
  type numbers is array (0 to 7) of integer range -100 to 100;
  constant rom : numbers := (1, -2, 3, -4, 50, -60, 70, 99);
  signal random : unsigned(39 downto 0) := x"123456789A";
  signal table : words(0 to 7) := (x"001", x"F02", x"003", x"804", others => x"005");
  signal reg, buf : signed(11 downto 0) := x"FFD";
  signal a, b : signed(11 downto 0) := x"001";
  signal n : natural range 0 to 7 := 0;
  signal r : words(0 to 15);
  signal wire : std_logic_vector(3 downto 0);
begin
  r(0) <= shift_right(a, n);
  r(1) <= a / b;
  r(2) <= a mod b;
  r(3) <= a rem b;
  r(4) <= abs a;
  r(5) <= maximum(a, b);
  r(6) <= minimum(a, to_signed(-7, 12));
  r(7) <= signed(maximum(unsigned(a), unsigned(b)));
  r(8) <= resize(shift_right(a * b, 9), 12);
  r(9) <= to_signed(rom(n) + to_integer(a) / 8 + to_integer(a) mod 10, 12);
  r(10) <= table(n);
  r(11) <= reg;
  r(12) <= buf;
  r(13) <= signed(rotate_left(unsigned(a), n));
  r(14) <= shift_right(to_signed(-1000, 12), n);
  with n select r(15) <= a when 0, b when 1 | 2, not a when others;
  with n select wire(0) <= a(0) when 3, '0' when 4, '1' when others;
  wire(3 downto 1) <= a(n) & (xor a) & (and a(1 downto 0));

  outputs : for i in r'range generate
    output(12 * i + 11 downto 12 * i) <= std_logic_vector(r(i));
  end generate;
  output(235 downto 192) <= wire & std_logic_vector(random);

  process (clk) begin
    if rising_edge(clk) then
      random <= resize(random * x"5DEECE66D" + x"F000000001", 40);
      a <= signed(random(39 downto 28));
      b <= resize(signed(random(27 downto 22) & '1'), 12);
      n <= to_integer(random(21 downto 19));
      if a(0) then table(to_integer(random(18 downto 16))) <= b; end if;
      if n = 7 then reg <= a; else reg(n) <= b(1); end if;
      case n is
        when 0 => buf <= a;
        when 1 => null;
        when others => buf <= buf - 1;
      end case;
    end if;
  end process;
end;
