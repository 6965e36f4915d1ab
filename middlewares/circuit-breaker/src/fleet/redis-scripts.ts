import { defineScript, LUA_NOW } from '@plyware/redis';

// One hash holds a breaker. Its fields are "epoch", "revision", "rest" (only while all keys are held), and for each
// circuit that differs from the rest, its key as a JSON string. A circuit's value is its stay as JSON, with the
// expiry of each running trial in "trials" and the trials that have succeeded in "passed".
const COMMON = `
local hash = KEYS[1]
${LUA_NOW}

local function read(field)
  local text = redis.call('HGET', hash, field)
  return text and cjson.decode(text)
end

local function write(field, stay)
  redis.call('HSET', hash, field, cjson.encode(stay))
end

local function size(set)
  local count = 0
  for _ in pairs(set) do count = count + 1 end
  return count
end
`;

/** Takes a field, the ids of the stay and the trial, the number of slots and the trial's time. Gives 1 or 0. */
export const CLAIM = defineScript(`${COMMON}
local field, stayId, trialId = ARGV[1], ARGV[2], ARGV[3]
local stay = read(field)
if not stay or stay.state ~= 'open' or stay.id ~= stayId or stay['until'] > now then return 0 end

for id, expiry in pairs(stay.trials) do
  if expiry <= now or id == trialId then stay.trials[id] = nil end
end
if size(stay.trials) >= tonumber(ARGV[4]) then return 0 end
stay.trials[trialId] = now + tonumber(ARGV[5])
write(field, stay)
return 1
`);

/** Takes the news as JSON. Gives the epoch, the revision, the time, and the hash if the caller needs it. */
export const SYNC = defineScript(`${COMMON}
local news = cjson.decode(ARGV[1])
local isChanged = false

local function enter(field, id, state, ends)
  if state == 'closed' and not read('rest') then
    redis.call('HDEL', hash, field)
  else
    write(field, { id = id, state = state, ['until'] = ends, trials = {}, passed = {} })
  end
  isChanged = true
end

local function changeAll(stay)
  redis.call('DEL', hash)
  redis.call('HSET', hash, 'epoch', news.epoch)
  if stay.state == 'held' then write('rest', stay) end
  isChanged = true
end

local function change(to)
  local from = read(to.field) or read('rest') or { id = '' }
  if from.id == to.id then return end
  -- The caller may not have heard yet that its own earlier change got here.
  local isOwn = from.state == 'open' and from.id:sub(1, #news.processId) == news.processId
  if to.isForced or to.follows == from.id or isOwn then enter(to.field, to.id, to.state, to['until']) end
end

local function endTrial(trial)
  local stay = read(trial.field)
  if not stay or stay.state ~= 'open' or stay.id ~= trial.stayId then return end
  stay.trials[trial.id] = nil
  if trial.hasPassed then stay.passed[trial.id] = true end
  if size(stay.passed) >= news.successThreshold then
    enter(trial.field, '', 'closed', 0)
  else
    write(trial.field, stay)
  end
end

-- Forgets the circuits that opened longest ago. Held ones stay.
local function trim()
  local fields = redis.call('HGETALL', hash)
  local spare = {}
  for at = 1, #fields, 2 do
    local stay = fields[at]:sub(1, 1) == '"' and cjson.decode(fields[at + 1])
    if stay and stay.state ~= 'held' then spare[#spare + 1] = { field = fields[at], ends = stay['until'] } end
  end
  table.sort(spare, function(a, b) return a.ends < b.ends end)
  for at = 1, #spare - news.maxKeys do redis.call('HDEL', hash, spare[at].field) end
end

local epoch = redis.call('HGET', hash, 'epoch')
if not epoch then
  epoch = news.id
  redis.call('HSET', hash, 'epoch', epoch, 'revision', news.id)
elseif epoch == news.epoch then
  if news.all then changeAll(news.all) end
  for _, one in ipairs(news.changes) do change(one) end
  for _, one in ipairs(news.trialEnds) do endTrial(one) end
end
if isChanged then
  redis.call('HSET', hash, 'revision', news.id)
  if redis.call('HLEN', hash) - 2 > news.maxKeys then trim() end
end
-- Seldom, so that a quiet fleet writes nothing to replicas or to disk.
if redis.call('PTTL', hash) < news.ttlMs then redis.call('PEXPIRE', hash, news.ttlMs + 60000) end

local revision = redis.call('HGET', hash, 'revision')
if revision == news.revision and #news.changes == 0 then return { epoch, revision, now } end
return { epoch, revision, now, redis.call('HGETALL', hash) }
`);
