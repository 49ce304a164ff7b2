spec: '29.580'
version: 18.6.0

operations:
  RetrieveMBSUserServices: {clause: 6.1.3.2.3.1}
  CreateMBSUserService: {clause: 5.2.2.2.2}
  RetrieveIndMBSUserService: {clause: 5.2.2.3.2}
  UpdateIndMBSUserService: {clause: 5.2.2.4.2}
  ModifyIndMBSUserService: {clause: 5.2.2.4.2}
  DeleteIndMBSUserService: {clause: 5.2.2.5.2}
