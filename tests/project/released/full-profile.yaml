# yaml-language-server: $schema=../../docs/schemas/profile.schema.json
# A BSF behind mutual TLS and tokens. Only `url` and `nf` are needed; docs/profile.md has every key.
product: {name: Example BSF, version: 2.10}
url: https://192.0.2.1:8443
nf: bsf

tls:
  ca: certificates/lab-ca.pem
  certificate: certificates/tester.p12
  passphrase: {env: LAB_PASSPHRASE}
  server_name: bsf.lab.example
consumer:
  nf_type: PCF
  instance_id: 3fa85f64-5717-4562-b3fc-2c963f66afa6
oauth2:
  nrf: https://nrf.lab.example
  enforced: true
headers:
  X-Lab-Booking: bench-4
rate_limit: 100

lab:
  plmn: {mcc: 001, mnc: 01}
  dnn: ims
  snssai: {sst: 1, sd: 000010}

claims:
  nbsf-management:
    operations: [CreatePCFBinding, GetPCFBindings, UpdateIndPCFBinding, DeleteIndPCFBinding]
    features: [BindingUpdate]

conditions:
  redirect-307: {url: 'https://192.0.2.2:8443', other_instance: true}
  nf-congested:
    enter: [./lab.sh, overload, 'on']
    leave: [./lab.sh, overload, 'off']

fixtures:
  nbsf-management:
    CreatePCFBinding:
      set: {/pcfFqdn: pcf.lab.example}
      remove: [/pcfIpEndPoints]
