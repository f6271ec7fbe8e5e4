#!lua flags=allow-oom,no-cluster
-- Every change of a job's state, each one atomic. ARGV: an operation's name, its arguments as JSON, and maybe a plan.
-- allow-oom lets running jobs end, and old ones go, when Redis is full. New days are refused before they get here.
--
-- vw:job:ID, vw:day:ID, vw:plan:ID  the record (records.py) and two gzipped documents
-- vw:list:OWNER:KIND:STATUS         job ids by number; KIND is all, daily or replans, and STATUS may be any
-- vw:with:OWNER:FIELD:VALUE         job ids by number; FIELD is first_id, parent_id, name or date
-- vw:waiting                        queued jobs by number, with the runs of studies last
-- vw:turns                          owners, by when a job of theirs last started
-- vw:leases                         running jobs, by when they count as lost
-- vw:expiry                         ended jobs, by when they are removed
-- vw:workers, vw:starting           ready workers and those that load the solver, by when they count as gone
-- vw:batch:ID, vw:batches:OWNER     a study with its job ids, and study ids by number
-- vw:roads:OWNER:ID                 how many jobs have these roads, and which vw:matrices:... holds them, gzipped
-- vw:once:OWNER:HASH                an idempotency key
-- vw:stats                          counters

local call = redis.call
local clock = call('TIME')
local now = clock[1] + math.floor(clock[2] / 1000) / 1000
local AFTER_DAILY_JOBS = 1e12
local MAX_CRASHES = 3
local QUEUE = 'rq:queue:voltwing'

local function key(id) return 'vw:job:' .. id end

local function load(id)
  local fields, job = call('HGETALL', key(id)), {}
  for i = 1, #fields, 2 do job[fields[i]] = fields[i + 1] end
  return job.id and job or nil
end

-- An id whose record was evicted, or deleted by hand, is dropped so that it cannot block the others.
local function jobs_in(index, ...)
  local jobs = {}
  for _, id in ipairs(call('ZRANGE', index, ...)) do
    local job = load(id)
    if job then table.insert(jobs, job) else call('ZREM', index, id) end
  end
  return jobs
end

local function save(job, fields)
  local flat = {}
  for name, value in pairs(fields) do
    job[name] = value
    table.insert(flat, name)
    table.insert(flat, value)
  end
  if #flat > 0 then call('HSET', key(job.id), unpack(flat)) end
end

local function list_key(owner, kind, status) return 'vw:list:' .. owner .. ':' .. kind .. ':' .. status end

local function lists(job, status)
  local names = {list_key(job.owner, 'all', status)}
  if not job.study_id then table.insert(names, list_key(job.owner, 'daily', status)) end
  if job.replan then table.insert(names, list_key(job.owner, 'replans', status)) end
  return names
end

local function list(job, status)
  for _, name in ipairs(lists(job, status)) do call('ZADD', name, job.number, job.id) end
end

local function unlist(job, status)
  for _, name in ipairs(lists(job, status)) do call('ZREM', name, job.id) end
end

local function index_key(job, field, value) return 'vw:with:' .. job.owner .. ':' .. field .. ':' .. value end

local function indexes(job)
  local about = cjson.decode(job.about)
  local names = {}
  for field, value in pairs({first_id = job.first_id, parent_id = about.parent_id, name = about.name, date = about.date}) do
    if value ~= cjson.null then table.insert(names, index_key(job, field, value)) end
  end
  return names
end

-- Gives the job its place in its chain of re-plans, and enters it where the list's filters look.
local function add_to_indexes(job)
  local parent_id = cjson.decode(job.about).parent_id
  if type(parent_id) == 'string' then
    local first_id = call('HGET', key(parent_id), 'first_id') or parent_id
    local latest = jobs_in(index_key(job, 'first_id', first_id), -1, -1)[1]
    save(job, {first_id = first_id, version = (latest and latest.version or 1) + 1})
  else
    save(job, {first_id = job.id, version = 1})
  end
  for _, name in ipairs(indexes(job)) do call('ZADD', name, job.number, job.id) end
end

local function leave_status(job)
  unlist(job, job.status)
  for _, name in ipairs({'vw:waiting', 'vw:leases', 'vw:expiry'}) do call('ZREM', name, job.id) end
end

local function set_status(job, status)
  if job.status then leave_status(job) end
  save(job, {status = status})
  list(job, status)
end

-- RQ's queue holds one ticket for each waiting job, and a ticket is good for whichever job is next. That gives
-- priorities with a single queue, and a ticket lost with a worker is simply printed again.
local function balance_tickets()
  local missing = call('ZCARD', 'vw:waiting') - call('LLEN', QUEUE)
  for _ = 1, missing do
    local ticket = 'ticket-' .. call('INCR', 'vw:tickets')
    call('HSET', 'rq:job:' .. ticket, 'origin', 'voltwing', 'status', 'queued',
      'data', '["worker.task.run_attempt", null, [], {}]')
    call('RPUSH', QUEUE, ticket)
  end
  for _ = 1, -missing do call('DEL', 'rq:job:' .. call('RPOP', QUEUE)) end
end

local function discard_ticket(ticket)
  call('LREM', QUEUE .. ':intermediate', 0, ticket)
  call('DEL', 'rq:job:' .. ticket)
end

local function enqueue(job)
  set_status(job, 'queued')
  call('ZADD', 'vw:waiting', job.number + (job.study_id and AFTER_DAILY_JOBS or 0), job.id)
  call('ZADD', 'vw:turns', 'NX', 0, job.owner)
end

-- A worker of an earlier release does not know every list, and so can leave an id behind in one.
local function oldest_queued(owner, kind)
  local name = list_key(owner, kind, 'queued')
  while true do
    local id = call('ZRANGE', name, 0, 0)[1]
    if not id then return nil end
    local job = load(id)
    if job and job.status == 'queued' then return job end
    call('ZREM', name, id)
  end
end

-- Re-plans go first, then daily jobs, then the runs of studies. Within each kind the owners take turns.
local function next_job()
  -- An API of an earlier release queues jobs without giving their owner a turn.
  local oldest = jobs_in('vw:waiting', 0, 0)[1]
  if oldest then call('ZADD', 'vw:turns', 'NX', 0, oldest.owner) end
  local owners = call('ZRANGE', 'vw:turns', 0, -1, 'WITHSCORES')
  for _, kind in ipairs({'replans', 'daily', 'all'}) do
    local chosen, chosen_turn
    for i = 1, #owners, 2 do
      if chosen and owners[i + 1] ~= chosen_turn then break end
      local job = oldest_queued(owners[i], kind)
      if job and (not chosen or tonumber(job.number) < tonumber(chosen.number)) then
        chosen = job
        chosen_turn = owners[i + 1]
      end
    end
    if chosen then return chosen end
  end
end

-- A user with no right to the channel must not stop a change half way. Its long polls look for themselves.
local function announce(job) redis.pcall('PUBLISH', 'vw:ended', job.id) end

local function conclude(job, status)
  set_status(job, status)
  save(job, {finished_at = now})
  call('ZADD', 'vw:expiry', now + job.keep_s, job.id)
  call('HINCRBY', 'vw:stats', status, 1)
  announce(job)
end

local function roads_key(job, id) return 'vw:roads:' .. job.owner .. ':' .. id end

local function drop_roads(job)
  local roads = job.roads_id and roads_key(job, job.roads_id)
  if roads and call('HINCRBY', roads, 'jobs', -1) <= 0 then call('UNLINK', roads, call('HGET', roads, 'data') or roads) end
end

local function remove(job)
  drop_roads(job)
  leave_status(job)
  unlist(job, 'any')
  for _, name in ipairs(indexes(job)) do call('ZREM', name, job.id) end
  if call('EXISTS', list_key(job.owner, 'all', 'any')) == 0 then call('ZREM', 'vw:turns', job.owner) end
  call('UNLINK', key(job.id), 'vw:day:' .. job.id, 'vw:plan:' .. job.id)
  local last = not job.study_id or call('HINCRBY', 'vw:batch:' .. job.study_id, 'jobs_left', -1) <= 0
  if last and job.study_id then
    call('DEL', 'vw:batch:' .. job.study_id)
    call('ZREM', 'vw:batches:' .. job.owner, job.study_id)
  end
  if last and job.once then call('DEL', job.once) end
  announce(job)
end

-- An attempt is over without a result. With a `crash`, which says how, it counts against the job.
local function release(job, crash)
  if crash then
    save(job, {crashes = job.crashes + 1})
    call('HINCRBY', 'vw:stats', 'crashes', 1)
  end
  if job.cancel_requested then
    conclude(job, 'cancelled')
  elseif tonumber(job.crashes) >= MAX_CRASHES then
    save(job, {error = 'Gave up after ' .. MAX_CRASHES .. ' attempts were cut short. In the last one, ' .. crash ..
      '. The day may need more memory than a worker has.'})
    conclude(job, 'failed')
  else
    enqueue(job)
    call('ZADD', 'vw:turns', 0, job.owner)  -- the turn was cut short, so it is given back
  end
  return {job.id, job.status}
end

-- The fence: only the newest attempt at a running job may write to it. A failover can lose a claim, so that two
-- workers have the same attempt number.
local function held(args)
  local job = load(args.id)
  local running = job and job.status == 'running'
  return running and tonumber(job.attempt) == args.attempt and job.worker == args.worker and job or nil
end

local function owned(id, owner)
  local job = load(id)
  return job and job.owner == owner and job or nil
end

local function record(job, args, plan)
  save(job, args.fields)
  if plan then call('SET', 'vw:plan:' .. job.id, plan) end
end

local operations = {}

-- The days are already under their keys, set to expire unless this accepts them.
function operations.submit(args)
  local function refuse(...)
    for _, new in ipairs(args.jobs) do call('UNLINK', 'vw:day:' .. new.record.id) end
    return {...}
  end
  -- Sent again because the connection broke before the answer.
  if load(args.jobs[1].record.id) then return {'accepted', args.id} end
  if args.once and call('EXISTS', args.once) == 1 then
    local id, digest = unpack(call('HMGET', args.once, 'id', 'digest'))
    return refuse(digest == args.digest and 'repeated' or 'mismatch', id)
  end
  local queued = call('ZCARD', list_key(args.owner, 'all', 'queued'))
  if queued + #args.jobs > args.max_queued and not args.replan then return refuse('too_many', queued) end
  for _, new in ipairs(args.jobs) do
    if call('STRLEN', 'vw:day:' .. new.record.id) ~= new.day_bytes then return refuse('incomplete', 0) end
  end
  local ids = {}
  for i, new in ipairs(args.jobs) do
    local job = {id = new.record.id}
    save(job, new.record)
    save(job, {owner = args.owner, once = args.once, number = call('INCR', 'vw:number'), created_at = now,
      study_id = args.study and args.id, replan = args.replan and 1, attempt = 0, crashes = 0})
    add_to_indexes(job)
    call('PERSIST', 'vw:day:' .. job.id)
    list(job, 'any')
    enqueue(job)
    ids[i] = job.id
  end
  if args.study then
    local number = call('GET', 'vw:number')
    call('ZADD', 'vw:batches:' .. args.owner, number, args.id)
    call('HSET', 'vw:batch:' .. args.id, 'format', args.jobs[1].record.format, 'id', args.id, 'owner', args.owner,
      'number', number, 'created_at', now, 'document', args.study, 'job_ids', cjson.encode(ids), 'jobs_left', #ids)
  end
  if args.once then call('HSET', args.once, 'id', args.id, 'digest', args.digest) end
  call('HINCRBY', 'vw:stats', 'accepted', #ids)
  return {'accepted', args.id}
end

-- For jobs of an earlier release, oldest first. Each comes with a fuller `about` (upgrade.py).
function operations.upgrade(args)
  for _, old in ipairs(args.jobs) do
    local job = load(old.id)
    if job and not job.first_id then
      save(job, {about = old.about, replan = old.replan and 1 or nil})
      add_to_indexes(job)
      list(job, 'any')
      list(job, job.status)
    end
  end
end

function operations.cancel(args)
  for _, id in ipairs(args.ids) do
    local job = owned(id, args.owner)
    if job and job.status == 'queued' then conclude(job, 'cancelled') end
    if job and job.status == 'running' then save(job, {cancel_requested = 1}) end
  end
end

function operations.delete(args)
  local removed = 0
  for _, id in ipairs(args.ids) do
    local job = owned(id, args.owner)
    if job then remove(job); removed = removed + 1 end
  end
  return removed
end

-- For a plan that has gained its risk. A job that is gone gets no key back, and a search's plan is its own.
function operations.replace_plan(args, plan)
  local job = owned(args.id, args.owner)
  if job and job.finished_at then call('SET', 'vw:plan:' .. job.id, plan) end
end

function operations.claim(args)
  discard_ticket(args.ticket)
  local job = next_job()
  if not job then return nil end
  local last_turn = call('ZRANGE', 'vw:turns', -1, -1, 'WITHSCORES')[2]
  call('ZADD', 'vw:turns', last_turn + 1, job.owner)
  set_status(job, 'running')
  save(job, {attempt = job.attempt + 1, worker = args.worker, started_at = now, stage = 'null'})
  call('ZADD', 'vw:leases', now + args.lease_s, job.id)
  return call('HGETALL', key(job.id))
end

function operations.report(args, plan)
  local job = held(args)
  if not job then return 'lost' end
  record(job, args, plan)
  return job.cancel_requested and 'cancel' or 'continue'
end

-- An upload is set to expire unless this accepts it. Another job may have brought the same roads meanwhile.
function operations.keep_roads(args)
  local job = held(args)
  if not job then return 'lost' end
  local roads = roads_key(job, args.roads_id)
  local data = call('HGET', roads, 'data')
  if not data or call('EXISTS', data) == 0 then
    if not args.upload or call('STRLEN', args.upload[1]) ~= args.upload[2] then return 'missing' end
    call('PERSIST', args.upload[1])
    call('HSET', roads, 'data', args.upload[1])
  end
  if job.roads_id ~= args.roads_id then
    drop_roads(job)
    call('HINCRBY', roads, 'jobs', 1)
  end
  save(job, {roads_id = args.roads_id, road_warnings = args.warnings})
  if job.study_id then
    local study = 'vw:batch:' .. job.study_id
    local first = call('HGET', study, 'roads_id')
    if not first or call('EXISTS', roads_key(job, first)) == 0 then call('HSET', study, 'roads_id', args.roads_id) end
  end
  return 'kept'
end

function operations.finish(args, plan)
  local job = held(args)
  if not job then return nil end
  record(job, args, plan)
  conclude(job, args.status)
  call('HINCRBY', 'vw:stats', 'solve_bucket:' .. args.bucket, 1)
  call('HINCRBYFLOAT', 'vw:stats', 'solve_seconds', args.seconds)
  return job.status
end

function operations.release(args)
  local job = held(args)
  return job and release(job, args.crash)[2]
end

function operations.starting(args)
  call('ZADD', 'vw:starting', now + args.lease_s, args.worker)
end

function operations.heartbeat(args)
  call('ZREM', 'vw:starting', args.worker)
  call('ZADD', 'vw:workers', now + args.lease_s, args.worker)
  if args.id and held(args) then call('ZADD', 'vw:leases', now + args.lease_s, args.id) end
end

function operations.retire(args)
  call('ZREM', 'vw:workers', args.worker)
  call('ZREM', 'vw:starting', args.worker)
  local released = {}
  for _, job in ipairs(jobs_in('vw:leases', 0, -1)) do
    if job.worker == args.worker then table.insert(released, release(job, 'the worker died')) end
  end
  return released
end

function operations.sweep(args)
  -- After a silence it was Redis that was away, so running jobs get time to renew their leases.
  if now - (call('SET', 'vw:swept', now, 'GET') or now) > args.lease_s / 2 then
    for _, id in ipairs(call('ZRANGE', 'vw:leases', 0, -1)) do call('ZADD', 'vw:leases', 'GT', now + args.lease_s, id) end
  end
  local released = {}
  for _, job in ipairs(jobs_in('vw:leases', 0, now, 'BYSCORE')) do
    table.insert(released, release(job, 'the worker stopped answering'))
  end
  for _, job in ipairs(jobs_in('vw:expiry', 0, now, 'BYSCORE', 'LIMIT', 0, 200)) do remove(job) end
  for _, ticket in ipairs(call('LRANGE', QUEUE .. ':intermediate', 0, -1)) do discard_ticket(ticket) end
  call('ZREMRANGEBYSCORE', 'vw:workers', 0, now)
  call('ZREMRANGEBYSCORE', 'vw:starting', 0, now)
  return released
end

local answer = operations[ARGV[1]](cjson.decode(ARGV[2]), ARGV[3])
balance_tickets()
return answer
