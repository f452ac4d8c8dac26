-- Runs a Lua source block for its value. The protocol is described in programs.ts.
local function json(value, depth)
  if type(value) == "table" and depth < 50 then
    local parts = {}
    for at, part in ipairs(value) do
      local isRule = part == false and depth == 0 and type(value[1]) == "table"
      parts[at] = isRule and "null" or json(part, depth + 1)
    end
    if #parts == 0 then
      for key, part in pairs(value) do parts[#parts + 1] = json({ key, part }, depth + 1) end
      table.sort(parts)
    end
    return "[" .. table.concat(parts, ",") .. "]"
  end
  local text = value == nil and "" or tostring(value)
  return '"' .. text:gsub('[%c"\\]', function(char) return ("\\u%04x"):format(char:byte()) end) .. '"'
end

local script = os.getenv("DAYBOOK_SCRIPT")
local code = assert(io.open(script)):read("*a")
local function compile(text) return (loadstring or load)(text, "@" .. script) end

-- A last line that is an expression by itself gives the value.
local chunk, fault = compile(code)
local head, last = ("\n" .. code):match("^(.*\n)(%s*%S[^\n]*)%s*$")
if last and (not chunk or last:match("^%s*[%a_]")) and compile(head) then
  chunk = compile(head:sub(2) .. "return " .. last) or chunk
end
if not chunk then error(fault, 0) end

local values = { chunk() }
local reply = assert(io.open(os.getenv("DAYBOOK_REPLY"), "wb"))
reply:write('{"data":', json(#values > 1 and values or values[1], 0), "}")
reply:close()
