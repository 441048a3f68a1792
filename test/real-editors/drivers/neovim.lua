-- Lets the tests drive Neovim. A place is `{ file, line, character }`, counted from 0.
local driver = {}
local TIMEOUT = 20000

local function client()
  return (vim.lsp.get_clients or vim.lsp.get_active_clients)({ bufnr = 0, name = "tsx-case" })[1]
end

local function open(file)
  vim.cmd.buffer(vim.fn.bufadd(file))
  assert(vim.wait(TIMEOUT, function() return client() and client().initialized end), "no server for " .. file)
end

local function ask(method, params)
  local replies = assert(vim.lsp.buf_request_sync(0, method, params, TIMEOUT))
  local reply = replies[client().id] or {}
  assert(not (reply.err or reply.error), vim.inspect(reply))
  return reply.result or {}
end

local function ask_in(method, file, params)
  open(file)
  return ask("textDocument/" .. method, vim.tbl_extend("keep", { textDocument = { uri = vim.uri_from_bufnr(0) } }, params or {}))
end

local function ask_at(method, place, params)
  local position = { line = place[2], character = place[3] }
  return ask_in(method, place[1], vim.tbl_extend("keep", { position = position }, params or {}))
end

local function pluck(key, items)
  return vim.tbl_map(function(item) return item[key] end, items or {})
end

local function names(symbols, found)
  for _, symbol in ipairs(symbols or {}) do
    table.insert(found, symbol.name)
    names(symbol.children, found)
  end
  return found
end

local function places(links)
  return vim.tbl_map(function(link)
    return vim.fs.basename(link.targetUri or link.uri) .. ":" .. (link.targetSelectionRange or link.range).start.line
  end, links.uri and { links } or links)
end

function driver.goTo(place)
  open(place[1])
  vim.api.nvim_win_set_cursor(0, { place[2] + 1, place[3] })
end

function driver.text(file)
  local buffer = vim.fn.bufadd(file)
  vim.fn.bufload(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n") .. "\n"
end

function driver.setText(file, text)
  if driver.text(file) == text then return end
  open(file)
  vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split(text:sub(1, -2), "\n"))
  -- Neovim holds an edit back until it next asks about that buffer.
  ask_in("foldingRange", file)
end

function driver.diagnostics(file)
  return vim.tbl_map(function(each)
    return { line = each.lnum, severity = ({ "error", "warning", "information", "hint" })[each.severity], message = each.message }
  end, vim.diagnostic.get(vim.fn.bufadd(file)))
end

function driver.hover(place)
  return table.concat(vim.lsp.util.convert_input_to_markdown_lines(ask_at("hover", place).contents or ""), "\n")
end

function driver.definitions(place) return places(ask_at("definition", place)) end
function driver.references(place) return places(ask_at("references", place, { context = { includeDeclaration = true } })) end
function driver.signatures(place) return pluck("label", ask_at("signatureHelp", place).signatures) end
function driver.outline(file) return names(ask_in("documentSymbol", file), {}) end
function driver.symbols(query) return names(ask("workspace/symbol", { query = query }), {}) end
function driver.folds(file) return pluck("startLine", ask_in("foldingRange", file)) end

function driver.rename(place, name)
  driver.goTo(place)
  vim.lsp.buf.rename(name)
end

local function completion_items(place)
  local list = ask_at("completion", place, { context = { triggerKind = 1 } })
  return list.items or list
end

function driver.completions(place) return pluck("label", completion_items(place)) end

-- Applies the edits that come with a completion, as a completion plugin does.
function driver.complete(place, label)
  local item = vim.tbl_filter(function(each) return each.label == label end, completion_items(place))[1]
  local edits = ask("completionItem/resolve", assert(item, "no such completion")).additionalTextEdits
  vim.lsp.util.apply_text_edits(edits or {}, vim.api.nvim_get_current_buf(), client().offset_encoding)
end

function driver.inlayHints(file)
  open(file)
  local range = { start = { line = 0, character = 0 }, ["end"] = { line = vim.fn.line("$"), character = 0 } }
  return vim.tbl_map(function(hint)
    local label = type(hint.label) == "string" and hint.label or table.concat(pluck("value", hint.label))
    return hint.position.line .. ":" .. hint.position.character .. " " .. label
  end, ask_in("inlayHint", file, { range = range }))
end

-- As `settings` in `vim.lsp.start` would.
function driver.configure(settings)
  client().config.settings = settings
  client().settings = settings
  vim.lsp.buf_notify(0, "workspace/didChangeConfiguration", { settings = settings })
end

function driver.format(file)
  open(file)
  vim.lsp.buf.format({ timeout_ms = TIMEOUT })
end

function driver.quickFix(place, title)
  driver.goTo(place)
  vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.title:lower():find(title) ~= nil end })
end

function driver.toggleComment(place)
  driver.goTo(place)
  vim.cmd.normal("gcc")
end

function driver.highlight(place)
  open(place[1])
  vim.treesitter.get_parser():parse()
  local captures = pluck("capture", vim.treesitter.get_captures_at_pos(0, place[2], place[3]))
  return table.remove(vim.tbl_filter(function(name) return name:sub(1, 1) ~= "_" end, captures))
end

local pending = ""
vim.fn.sockconnect("pipe", vim.env.DRIVER_SOCKET, {
  on_data = function(channel, chunks)
    pending = pending .. table.concat(chunks, "\n")
    if pending:sub(-1) ~= "\n" then return end
    local request = vim.json.decode(pending)
    pending = ""
    vim.schedule(function()
      local ok, result = pcall(driver[request[1]], unpack(request, 2))
      vim.fn.chansend(channel, vim.fn.json_encode(ok and { result = result or vim.NIL } or { error = tostring(result) }) .. "\n")
    end)
  end,
})
