function hex(width : natural; digits : unsigned) return unsigned is
begin
  return resize(digits, width);
end function;

function repeat(level : std_logic; width : natural) return unsigned is
  constant bits : unsigned(width - 1 downto 0) := (others => level);
begin
  return bits;
end function;

function choose(condition : std_logic; yes, no : unsigned) return unsigned is
begin
  if condition = '1' then return yes; else return no; end if;
end function;

function choose_bit(condition, yes, no : std_logic) return std_logic is
begin
  if condition = '1' then return yes; else return no; end if;
end function;

function all_set(bits : unsigned) return std_logic is
  variable verdict : std_logic := '1';
begin
  for position in bits'range loop verdict := verdict and bits(position); end loop;
  return verdict;
end function;

function any_set(bits : unsigned) return std_logic is
  variable verdict : std_logic := '0';
begin
  for position in bits'range loop verdict := verdict or bits(position); end loop;
  return verdict;
end function;

function equal(one, other : unsigned) return std_logic is
begin
  if std_logic_vector(one) = std_logic_vector(other) then return '1'; else return '0'; end if;
end function;

function less(one, other : unsigned) return std_logic is
  constant difference : unsigned(one'length downto 0) := resize(one, one'length + 1) - other;
begin
  return difference(one'length);
end function;

function address(bits : unsigned) return natural is
begin
  return to_integer(to_01(bits));
end function;

function product(one, other : unsigned) return unsigned is
begin
  return unsigned(signed(one) * signed(other));
end function;

function shifted(bits, count : unsigned) return unsigned is
  variable moved : signed(bits'length - 1 downto 0) := signed(bits);
begin
  for position in count'range loop
    if count(position) = '1' then moved := shift_right(moved, 2 ** position); end if;
  end loop;
  return unsigned(moved);
end function;
