wrk.method = "POST"
wrk.body = '{"item":"tea"}'
wrk.headers["content-type"] = "application/json"
