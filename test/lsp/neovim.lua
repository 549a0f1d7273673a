-- Edits a project as a user would, and writes what Neovim then shows to seen.json.

local client_id

-- Debian 12 has Neovim 0.7, which lacks this shorthand.
vim.lsp.start = vim.lsp.start
  or function(config)
    client_id = client_id or vim.lsp.start_client(config)
    vim.lsp.buf_attach_client(0, client_id)
  end

local patience = 300000

local function wait_for_errors(count)
  local arrived = vim.wait(patience, function()
    return #vim.diagnostic.get() == count
  end, 20)
  assert(arrived, "expected " .. count .. " errors: " .. vim.inspect(vim.diagnostic.get()))
end

local function ask(method, params)
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, method, params, patience)))
  return assert(answer.result, vim.inspect(answer))
end

local function at_cursor()
  return vim.lsp.util.make_position_params(0, "utf-16")
end

local function session()
  local seen = {}
  dofile("init.lua")
  vim.cmd("edit src/car.ts")
  vim.cmd("edit src/engine.ts")
  vim.cmd("%substitute/@Inject //")
  wait_for_errors(1)

  local shown = vim.diagnostic.get()[1]
  vim.api.nvim_set_current_buf(shown.bufnr)
  vim.api.nvim_win_set_cursor(0, { shown.lnum + 1, shown.col })
  seen.error = { file = vim.fn.expand("%:t"), word = vim.fn.expand("<cword>"), message = shown.message }

  local params = vim.lsp.util.make_range_params(0, "utf-16")
  params.context = { diagnostics = {} }
  vim.lsp.util.apply_workspace_edit(ask("textDocument/codeAction", params)[1].edit, "utf-16")
  wait_for_errors(0)

  seen.hover = ask("textDocument/hover", at_cursor()).contents.value
  vim.lsp.util.jump_to_location(ask("textDocument/definition", at_cursor())[1], "utf-16")
  seen.definition = { file = vim.fn.expand("%:t"), word = vim.fn.expand("<cword>") }
  vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
end

local succeeded, failure = xpcall(session, debug.traceback)
if not succeeded then
  io.stderr:write(failure)
end
vim.cmd(succeeded and "qall!" or "cquit")
