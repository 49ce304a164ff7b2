format: 1
waivers:
  - case: nbsf-management/GetPCFBindings/*
    rule: features.unanswered
    reason: Fixed in the vendor's next release.
    expires: 2027-06-30
