package com.acme.shop

import jakarta.persistence.Entity
import jakarta.persistence.Id
import jakarta.persistence.ManyToOne

@Entity
class Invoice(
    @Id
    val number: String,
    @ManyToOne
    val customer: Customer,
    val cents: Long,
    val remark: String?,
)
