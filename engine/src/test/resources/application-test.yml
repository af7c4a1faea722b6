studyloom:
  bcrypt-cost: 4
  base-url: http://localhost:8080
  background-work: false
camunda.bpm.job-execution.enabled: false
spring.test.mockmvc.print: none
