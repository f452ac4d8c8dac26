-- Types into Neovim as a user would. Each step waits for what the keys should bring about.
local steps = coroutine.create(function()
  local function wait(test)
    while not test() do coroutine.yield() end
  end
  local function press(keys, test)
    vim.api.nvim_input(keys)
    wait(test)
  end
  local function holds(text)
    return function()
      return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n"):find(text, 1, true)
    end
  end
  local function isNormal() return vim.api.nvim_get_mode().mode == "n" end
  vim.ui.select = function(actions, options, choose)
    for _, action in ipairs(actions) do
      if options.format_item(action):match("^Done") then return choose(action) end
    end
  end

  wait(function() return #vim.diagnostic.get(0) > 0 end)
  press("1GA 📅 fri<C-x><C-o>", holds("2026-03-13"))
  press("<Esc>", isNormal)
  press("2Ggra", holds("✅"))
  press(":write<CR>/Bulbs<CR><C-]>", function() return vim.fn.expand("%:t") == "shed.md" end)
  io.stdout:write(vim.fn.expand("%:t"), ":", vim.fn.line("."))
  vim.cmd("qall")
end)

local function advance()
  local ok, fault = coroutine.resume(steps)
  if not ok then
    io.stderr:write(fault)
    vim.cmd("cquit")
  end
  vim.defer_fn(advance, 20)
end
advance()
