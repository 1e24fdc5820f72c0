package shop;

import io.swagger.annotations.Api;
import io.swagger.annotations.ApiOperation;
import javax.ws.rs.GET;
import javax.ws.rs.Path;

@Api
@Path("/health")
public class Health {
    @GET
    @ApiOperation(value = "Pings", tags = {"extra", "health"})
    public void ping() {}
}
