studyloom:
  bcrypt-cost: 4
  web:
    trusted-proxies: 192.0.2.0/24
    requests-per-minute: 0
    anonymous-requests-per-minute: 0
  base-url: http://localhost:8080
  background-work: false
  metrics.token: a-token-for-the-tests-alone
camunda.bpm.job-execution.enabled: false
spring.test.mockmvc.print: none
