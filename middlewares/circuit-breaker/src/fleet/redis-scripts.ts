import { defineScript, LUA_NOW } from '@plyware/redis';

// One hash holds a breaker. Its fields are "epoch", "revision", "rest" (only while all keys are held), and for each
// circuit that differs from the rest, its key as a JSON string. A circuit's value is its period as JSON, with the
// expiry of each running trial in "trials" and the trials that have succeeded in "passed".
const COMMON = `
local hash = KEYS[1]
${LUA_NOW}

local function read(field)
  local text = redis.call('HGET', hash, field)
  return text and cjson.decode(text)
end

local function write(field, period)
  redis.call('HSET', hash, field, cjson.encode(period))
end

local function size(set)
  local count = 0
  for _ in pairs(set) do count = count + 1 end
  return count
end
`;

/** Takes a field, the ids of the period and the trial, the number of slots and the trial's time. Returns 1 or 0. */
export const CLAIM = defineScript(`${COMMON}
local field, periodId, trialId = ARGV[1], ARGV[2], ARGV[3]
local period = read(field)
if not period or period.state ~= 'open' or period.id ~= periodId or period['until'] > now then return 0 end

for id, expiry in pairs(period.trials) do
  if expiry <= now or id == trialId then period.trials[id] = nil end
end
if size(period.trials) >= tonumber(ARGV[4]) then return 0 end
period.trials[trialId] = now + tonumber(ARGV[5])
write(field, period)
return 1
`);

/**
 * Takes a `SyncRequest` as JSON. Returns the epoch, the revision, the time, and the hash if the caller needs it.
 * A reset leaves nothing in the hash, so a second one names the fields that an operator has set in this epoch, or "all".
 * That keeps a process that reconnects later from restoring what the operator has ended.
 */
export const SYNC = defineScript(`${COMMON}
local request = cjson.decode(ARGV[1])
local commands = KEYS[2]
local isChanged = false

local function noteCommand(field)
  redis.call('HSET', commands, field, 1)
  if redis.call('PTTL', commands) < 0 then redis.call('PEXPIRE', commands, request.ttlMs) end
end

local function wasCommanded(field)
  return redis.call('HGET', commands, 'all') or redis.call('HGET', commands, field)
end

local function enter(field, id, state, ends)
  if state == 'closed' and not read('rest') then
    redis.call('HDEL', hash, field)
  else
    write(field, { id = id, state = state, ['until'] = ends, trials = {}, passed = {} })
  end
  isChanged = true
end

local function changeAll(period)
  redis.call('DEL', hash)
  redis.call('HSET', hash, 'epoch', request.epoch)
  if period.state == 'held' then write('rest', period) end
  isChanged = true
end

-- Holds every circuit again, except those that an operator has set since.
local function restoreAll(period)
  if wasCommanded('all') or read('rest') then return end
  local fields, kept = redis.call('HGETALL', commands), {}
  for at = 1, #fields, 2 do kept[fields[at]] = read(fields[at]) end
  changeAll({ id = period.id, state = period.state, ['until'] = 0 })
  for field, own in pairs(kept) do
    if own then write(field, own) else enter(field, '', 'closed', 0) end
  end
end

local function change(to)
  if to.isRestored and wasCommanded(to.field) then return end
  if to.isForced then noteCommand(to.field) end
  local from = read(to.field) or read('rest') or { id = '' }
  if from.id == to.id then return end
  -- The caller may not know yet that its own earlier change was applied.
  local isOwn = from.state == 'open' and from.id:sub(1, #request.processId) == request.processId
  if to.isForced or to.follows == from.id or isOwn then enter(to.field, to.id, to.state, to['until']) end
end

local function endTrial(trial)
  local period = read(trial.field)
  if not period or period.state ~= 'open' or period.id ~= trial.periodId then return end
  period.trials[trial.id] = nil
  if trial.hasPassed then period.passed[trial.id] = true end
  if size(period.passed) >= request.successThreshold then
    enter(trial.field, '', 'closed', 0)
  else
    write(trial.field, period)
  end
end

-- Forgets the circuits that opened longest ago. Held ones stay.
local function trim()
  local fields = redis.call('HGETALL', hash)
  local evictable = {}
  for at = 1, #fields, 2 do
    local period = fields[at]:sub(1, 1) == '"' and cjson.decode(fields[at + 1])
    if period and period.state ~= 'held' then evictable[#evictable + 1] = { field = fields[at], ends = period['until'] } end
  end
  table.sort(evictable, function(a, b) return a.ends < b.ends end)
  for at = 1, #evictable - request.maxKeys do redis.call('HDEL', hash, evictable[at].field) end
end

local epoch = redis.call('HGET', hash, 'epoch')
if not epoch then
  epoch = request.id
  redis.call('DEL', commands)
  redis.call('HSET', hash, 'epoch', epoch, 'revision', request.id)
elseif epoch == request.epoch then
  if request.all and request.all.isRestored then
    restoreAll(request.all)
  elseif request.all then
    noteCommand('all')
    changeAll(request.all)
  end
  for _, one in ipairs(request.changes) do change(one) end
  for _, one in ipairs(request.trialEnds) do endTrial(one) end
end
if isChanged then
  redis.call('HSET', hash, 'revision', request.id)
  if redis.call('HLEN', hash) - 2 > request.maxKeys then trim() end
end
-- Seldom, so that a quiet fleet writes nothing to replicas or to disk.
if redis.call('PTTL', hash) < request.ttlMs then redis.call('PEXPIRE', hash, request.ttlMs + 60000) end

local revision = redis.call('HGET', hash, 'revision')
if revision == request.revision and #request.changes == 0 then return { epoch, revision, now } end
return { epoch, revision, now, redis.call('HGETALL', hash) }
`);
